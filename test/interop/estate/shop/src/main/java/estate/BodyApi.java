package estate;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;

/** JSON bodies, and a few others. */
@FeignClient(name = "shop", contextId = "body")
public interface BodyApi {
  @PostMapping("/body/money")
  Bound money(@RequestBody Models.Money body);

  @PostMapping("/body/times")
  Bound times(@RequestBody Models.Times body);

  @PostMapping("/body/spans")
  Bound spans(@RequestBody Models.Spans body);

  @PostMapping("/body/patterned")
  Bound patterned(@RequestBody Models.Patterned body);

  @PostMapping("/body/choices")
  Bound choices(@RequestBody Enums.Choices body);

  @PostMapping("/body/node")
  Bound node(@RequestBody Models.Node body);

  @PostMapping("/body/flags")
  Bound flags(@RequestBody Models.Flags body);

  @PostMapping("/body/bean")
  Bound bean(@RequestBody Models.Bean body);

  @PostMapping("/body/task")
  Bound task(@RequestBody Models.Task body);

  @PostMapping("/body/ticket")
  Bound ticket(@RequestBody Models.Ticket body);

  @PostMapping("/body/parcel")
  Bound parcel(@RequestBody Models.Parcel body);

  @PostMapping("/body/order")
  Bound order(@RequestBody Models.Order body);

  @PostMapping("/body/payment")
  Bound payment(@RequestBody Models.Payment body);

  @PostMapping("/body/customer")
  Bound customer(@RequestBody Models.Customer body);

  @PostMapping("/body/car")
  Bound car(@RequestBody Models.Car body);

  @PostMapping("/body/raw")
  Bound raw(@RequestBody String body);

  @PostMapping("/body/bytes")
  Bound bytes(@RequestBody byte[] body);

  @PostMapping("/body/oneLong")
  Bound oneLong(@RequestBody Long body);

  @PostMapping("/body/oneColor")
  Bound oneColor(@RequestBody Enums.Color body);

  @PostMapping("/body/oneId")
  Bound oneId(@RequestBody UUID body);

  @PostMapping("/body/amounts")
  Bound amounts(@RequestBody List<BigDecimal> body);

  @PostMapping("/body/dayMap")
  Bound dayMap(@RequestBody Map<String, LocalDate> body);

  @PostMapping("/body/draft")
  Bound draft(@RequestBody Models.Draft body);

  @PostMapping("/body/login")
  Bound login(@RequestBody Models.Login body);

  @PostMapping("/body/member")
  Bound member(@RequestBody Models.Member body);
}
