package estate;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import lombok.Data;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.cloud.openfeign.SpringQueryMap;
import org.springframework.data.domain.Pageable;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

/** Values in paths, queries and headers. */
@FeignClient(name = "shop", contextId = "parameter")
public interface ParameterApi {
  @Data
  class Filter {
    private String firstName;
    private String pId;
    private List<String> tags;
    private BigDecimal minAmount;
    private LocalDate since;
    private Enums.Tier tier;
    private Models.Address address;
    private Map<String, String> labels;
  }

  @GetMapping("/query/text")
  Bound text(@RequestParam("v") String v);

  @GetMapping("/query/texts")
  Bound texts(@RequestParam("v") List<String> v);

  @GetMapping("/query/longs")
  Bound longs(@RequestParam("v") List<Long> v);

  @GetMapping("/query/decimal")
  Bound decimal(@RequestParam("v") BigDecimal v);

  @GetMapping("/query/real")
  Bound real(@RequestParam("v") Double v);

  @GetMapping("/query/flag")
  Bound flag(@RequestParam("v") boolean v);

  @GetMapping("/query/uuid")
  Bound uuid(@RequestParam("v") UUID v);

  @GetMapping("/query/color")
  Bound color(@RequestParam("v") Enums.Color v);

  @GetMapping("/query/tier")
  Bound tier(@RequestParam("v") Enums.Tier v);

  @GetMapping("/query/state")
  Bound state(@RequestParam("v") Enums.State v);

  @GetMapping("/query/channel")
  Bound channel(@RequestParam("v") Enums.Channel v);

  @GetMapping("/query/instant")
  Bound instant(@RequestParam("v") Instant v);

  @GetMapping("/query/offset")
  Bound offset(@RequestParam("v") OffsetDateTime v);

  @GetMapping("/query/localTime")
  Bound localTime(@RequestParam("v") LocalDateTime v);

  @GetMapping("/query/day")
  Bound day(@RequestParam("v") LocalDate v);

  @GetMapping("/query/days")
  Bound days(@RequestParam("v") List<LocalDate> v);

  @GetMapping("/query/clock")
  Bound clock(@RequestParam("v") LocalTime v);

  @GetMapping("/query/yearMonth")
  Bound yearMonth(@RequestParam("v") YearMonth v);

  @GetMapping("/query/month")
  Bound month(@RequestParam("v") Month v);

  @GetMapping("/query/duration")
  Bound duration(@RequestParam("v") Duration v);

  @GetMapping("/query/legacy")
  Bound legacy(@RequestParam("v") Date v);

  @GetMapping("/query/sqlDay")
  Bound sqlDay(@RequestParam("v") java.sql.Date v);

  @GetMapping("/query/stamp")
  Bound stamp(@RequestParam("v") Timestamp v);

  @GetMapping("/query/isoLocal")
  Bound isoLocal(@RequestParam("v") @DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME) LocalDateTime v);

  @GetMapping("/query/isoLegacy")
  Bound isoLegacy(@RequestParam("v") @DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME) Date v);

  @GetMapping("/query/isoDay")
  Bound isoDay(@RequestParam("v") @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) LocalDate v);

  @GetMapping("/query/patternDay")
  Bound patternDay(@RequestParam("v") @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate v);

  @GetMapping("/query/patternLocal")
  Bound patternLocal(@RequestParam("v") @DateTimeFormat(pattern = "yyyy-MM-dd HH:mm") LocalDateTime v);

  @GetMapping("/query/optional")
  Bound optional(@RequestParam(name = "v", required = false) Integer v, @RequestParam(name = "w", defaultValue = "7") int w);

  @GetMapping("/query/map")
  Bound queryMap(@RequestParam Map<String, String> all);

  @GetMapping("/query/filter")
  Bound filter(@SpringQueryMap Filter filter);

  @GetMapping("/path/text/{v}")
  Bound pathText(@PathVariable("v") String v);

  @GetMapping("/path/longs/{v}")
  Bound pathLongs(@PathVariable("v") List<Long> v);

  @GetMapping("/path/day/{v}")
  Bound pathDay(@PathVariable("v") LocalDate v);

  @GetMapping("/path/legacy/{v}")
  Bound pathLegacy(@PathVariable("v") Date v);

  @GetMapping("/header/text")
  Bound headerText(@RequestHeader("v") String v);

  @GetMapping("/header/texts")
  Bound headerTexts(@RequestHeader("v") List<String> v);

  @GetMapping("/header/legacy")
  Bound headerLegacy(@RequestHeader("v") Date v);

  @GetMapping("/cookie")
  Bound cookie(@CookieValue("v") String v);

  @GetMapping("/paging")
  Bound paging(Pageable pageable);

  @GetMapping("/paging/qualified")
  Bound qualified(@Qualifier("orders") Pageable pageable);
}
