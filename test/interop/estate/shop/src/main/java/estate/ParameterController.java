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
import org.springframework.data.domain.Pageable;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class ParameterController implements ParameterApi {
  @Override
  public Bound text(String v) {
    return Bound.of(v);
  }

  @Override
  public Bound texts(List<String> v) {
    return Bound.of(v);
  }

  @Override
  public Bound longs(List<Long> v) {
    return Bound.of(v);
  }

  @Override
  public Bound decimal(BigDecimal v) {
    return Bound.of(v);
  }

  @Override
  public Bound real(Double v) {
    return Bound.of(v);
  }

  @Override
  public Bound flag(boolean v) {
    return Bound.of(v);
  }

  @Override
  public Bound uuid(UUID v) {
    return Bound.of(v);
  }

  @Override
  public Bound color(Enums.Color v) {
    return Bound.of(v);
  }

  @Override
  public Bound tier(Enums.Tier v) {
    return Bound.of(v);
  }

  @Override
  public Bound state(Enums.State v) {
    return Bound.of(v);
  }

  @Override
  public Bound channel(Enums.Channel v) {
    return Bound.of(v);
  }

  @Override
  public Bound instant(Instant v) {
    return Bound.of(v);
  }

  @Override
  public Bound offset(OffsetDateTime v) {
    return Bound.of(v);
  }

  @Override
  public Bound localTime(LocalDateTime v) {
    return Bound.of(v);
  }

  @Override
  public Bound day(LocalDate v) {
    return Bound.of(v);
  }

  @Override
  public Bound days(List<LocalDate> v) {
    return Bound.of(v);
  }

  @Override
  public Bound clock(LocalTime v) {
    return Bound.of(v);
  }

  @Override
  public Bound yearMonth(YearMonth v) {
    return Bound.of(v);
  }

  @Override
  public Bound month(Month v) {
    return Bound.of(v);
  }

  @Override
  public Bound duration(Duration v) {
    return Bound.of(v);
  }

  @Override
  public Bound legacy(Date v) {
    return Bound.of(v);
  }

  @Override
  public Bound sqlDay(java.sql.Date v) {
    return Bound.of(v);
  }

  @Override
  public Bound stamp(Timestamp v) {
    return Bound.of(v);
  }

  @Override
  public Bound isoLocal(LocalDateTime v) {
    return Bound.of(v);
  }

  @Override
  public Bound isoLegacy(Date v) {
    return Bound.of(v);
  }

  @Override
  public Bound isoDay(LocalDate v) {
    return Bound.of(v);
  }

  @Override
  public Bound patternDay(LocalDate v) {
    return Bound.of(v);
  }

  @Override
  public Bound patternLocal(LocalDateTime v) {
    return Bound.of(v);
  }

  @Override
  public Bound optional(Integer v, int w) {
    return Bound.of(v, w);
  }

  @Override
  public Bound queryMap(Map<String, String> all) {
    return Bound.of(all);
  }

  @Override
  public Bound filter(Filter filter) {
    return Bound.of(filter);
  }

  @Override
  public Bound pathText(String v) {
    return Bound.of(v);
  }

  @Override
  public Bound pathLongs(List<Long> v) {
    return Bound.of(v);
  }

  @Override
  public Bound pathDay(LocalDate v) {
    return Bound.of(v);
  }

  @Override
  public Bound pathLegacy(Date v) {
    return Bound.of(v);
  }

  @Override
  public Bound headerText(String v) {
    return Bound.of(v);
  }

  @Override
  public Bound headerTexts(List<String> v) {
    return Bound.of(v);
  }

  @Override
  public Bound headerLegacy(Date v) {
    return Bound.of(v);
  }

  @Override
  public Bound cookie(String v) {
    return Bound.of(v);
  }

  @Override
  public Bound paging(Pageable pageable) {
    return Bound.of(pageable);
  }

  @Override
  public Bound qualified(Pageable pageable) {
    return Bound.of(pageable);
  }
}
