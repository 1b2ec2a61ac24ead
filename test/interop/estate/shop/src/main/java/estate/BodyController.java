package estate;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class BodyController implements BodyApi {
  @Override
  public Bound money(Models.Money body) {
    return Bound.of(body);
  }

  @Override
  public Bound times(Models.Times body) {
    return Bound.of(body);
  }

  @Override
  public Bound spans(Models.Spans body) {
    return Bound.of(body);
  }

  @Override
  public Bound patterned(Models.Patterned body) {
    return Bound.of(body);
  }

  @Override
  public Bound choices(Enums.Choices body) {
    return Bound.of(body);
  }

  @Override
  public Bound node(Models.Node body) {
    return Bound.of(body);
  }

  @Override
  public Bound flags(Models.Flags body) {
    return Bound.of(body);
  }

  @Override
  public Bound bean(Models.Bean body) {
    return Bound.of(body);
  }

  @Override
  public Bound task(Models.Task body) {
    return Bound.of(body);
  }

  @Override
  public Bound ticket(Models.Ticket body) {
    return Bound.of(body);
  }

  @Override
  public Bound parcel(Models.Parcel body) {
    return Bound.of(body);
  }

  @Override
  public Bound order(Models.Order body) {
    return Bound.of(body);
  }

  @Override
  public Bound payment(Models.Payment body) {
    return Bound.of(body);
  }

  @Override
  public Bound customer(Models.Customer body) {
    return Bound.of(body);
  }

  @Override
  public Bound car(Models.Car body) {
    return Bound.of(body);
  }

  @Override
  public Bound raw(String body) {
    return Bound.of(body);
  }

  @Override
  public Bound bytes(byte[] body) {
    return Bound.of(body);
  }

  @Override
  public Bound oneLong(Long body) {
    return Bound.of(body);
  }

  @Override
  public Bound oneColor(Enums.Color body) {
    return Bound.of(body);
  }

  @Override
  public Bound oneId(UUID body) {
    return Bound.of(body);
  }

  @Override
  public Bound amounts(List<BigDecimal> body) {
    return Bound.of(body);
  }

  @Override
  public Bound dayMap(Map<String, LocalDate> body) {
    return Bound.of(body);
  }

  @Override
  public Bound draft(Models.Draft body) {
    return Bound.of(body);
  }

  @Override
  public Bound login(Models.Login body) {
    return Bound.of(body);
  }

  @Override
  public Bound member(Models.Member body) {
    return Bound.of(body);
  }
}
