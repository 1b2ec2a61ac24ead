package estate;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Sort;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerSentEvent;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import reactor.core.publisher.Flux;

/** Replies of every kind, and mappings that only a controller can have. */
@RestController
@RequestMapping("/replies")
public class Replies {
  private static final Instant AT = Instant.parse("2024-03-05T23:30:15.123456Z");
  private static final Date SECOND = Date.from(Instant.parse("2024-03-05T23:30:15Z"));
  private static final LocalDateTime LOCAL = LocalDateTime.parse("2024-03-05T23:30:15.123456789");
  private static final LocalDate DAY = LocalDate.of(2024, 3, 5);
  private static final Models.Line LINE = new Models.Line("pen", new BigDecimal("1.10"));

  @GetMapping("/someMoney")
  public Models.Money someMoney() {
    return new Models.Money(new BigDecimal("99999999999999.99"), BigInteger.TEN.pow(30), 9007199254740991L, 0.1, 3, true);
  }

  @GetMapping("/hugeId")
  public Long hugeId() {
    return 9007199254740993L;
  }

  @GetMapping("/someTimes")
  public Models.Times someTimes() {
    ZonedDateTime zoned = AT.atZone(java.time.ZoneId.of("Europe/Paris"));
    Calendar calendar = Calendar.getInstance();
    calendar.setTime(SECOND);
    return new Models.Times(AT, zoned.toOffsetDateTime(), zoned, LOCAL, DAY, SECOND, new Timestamp(SECOND.getTime()), calendar);
  }

  @GetMapping("/skippedTime")
  public Models.Times skippedTime() {
    // Clocks in New York skip this time.
    return new Models.Times(null, null, null, LocalDateTime.parse("2024-03-10T02:30"), null, null, null, null);
  }

  @GetMapping("/lastDay")
  public LocalDate lastDay() {
    return LocalDate.MAX;
  }

  @GetMapping("/someSpans")
  public Models.Spans someSpans() {
    return new Models.Spans(
        LocalTime.of(9, 5), Duration.ofMillis(90_500), Period.ofDays(3), YearMonth.of(2024, 3), Year.of(2024), Month.MARCH, DayOfWeek.MONDAY, MonthDay.of(3, 5));
  }

  @GetMapping("/somePatterned")
  public Models.Patterned somePatterned() {
    Models.Patterned all = new Models.Patterned();
    all.setLocalAt(LOCAL.withNano(0));
    all.setDay(DAY);
    all.setLegacyAt(SECOND);
    all.setTokyoAt(SECOND);
    all.setShortAt(new Date(SECOND.getTime() + 5));
    all.setSeconds(AT);
    all.setMillis(SECOND);
    all.setText(AT);
    all.setListed(DAY);
    all.setEpochDay(DAY);
    all.setId(9007199254740993L);
    all.setIds(List.of(9007199254740993L));
    all.setFlag(true);
    all.setColor(Enums.Color.DARK_BLUE);
    all.setWait(Duration.ofSeconds(90));
    all.setSqlDay(java.sql.Date.valueOf(DAY));
    return all;
  }

  @GetMapping("/someChoices")
  public Enums.Choices someChoices() {
    return new Enums.Choices(
        Enums.Color.RED, Enums.Tier.GOLD, Enums.Speed.FAST, Enums.State.PAID, Enums.Channel.EMAIL, Enums.Level.HIGH, Map.of(Enums.Color.RED, 2));
  }

  @GetMapping("/someUnit")
  public Models.Sized someUnit() {
    return new Models.Sized(Enums.Unit.KILO);
  }

  @GetMapping("/someNode")
  public Models.Node someNode() {
    Models.Node node = new Models.Node();
    node.setPId("p");
    node.setURL("u");
    node.setFirstName("Ann");
    node.setVAmount(new BigDecimal("12345678901234567.10"));
    node.setDDay(DAY);
    node.setIsNew(true);
    node.setTailLength(3);
    return node;
  }

  @GetMapping("/somePayments")
  public List<Models.Payment> somePayments() {
    return List.of(new Models.Card("42", DAY), new Models.Transfer(new BigDecimal("1.10")));
  }

  @GetMapping("/someCar")
  public Models.Car someCar() {
    Models.Wheel wheel = new Models.Wheel();
    wheel.setId(1L);
    Models.Car car = new Models.Car();
    car.setFront(wheel);
    car.setRear(wheel);
    car.setSpare(wheel);
    return car;
  }

  @GetMapping("/wrapped")
  public Models.Result<List<Models.Line>> wrapped() {
    return new Models.Result<>(0, "fine", List.of(LINE));
  }

  @GetMapping("/echo")
  public String echo(@RequestParam String v) {
    return v;
  }

  @GetMapping("/maybeText")
  public Optional<String> maybeText(@RequestParam(required = false) String v) {
    return Optional.ofNullable(v);
  }

  @GetMapping("/maybeLine")
  public Optional<Models.Line> maybeLine(@RequestParam boolean v) {
    return v ? Optional.of(LINE) : Optional.empty();
  }

  @GetMapping("/entity")
  public ResponseEntity<Models.Line> entity(@RequestParam boolean v) {
    return v ? ResponseEntity.ok(LINE) : ResponseEntity.noContent().build();
  }

  @GetMapping("/noLine")
  public Models.Line noLine() {
    return null;
  }

  @GetMapping("/someColor")
  public Enums.Color someColor() {
    return Enums.Color.RED;
  }

  @GetMapping("/someId")
  public UUID someId() {
    return new UUID(0, 1);
  }

  @GetMapping("/someDay")
  public LocalDate someDay() {
    return DAY;
  }

  @GetMapping("/someAmount")
  public BigDecimal someAmount() {
    return new BigDecimal("0.10");
  }

  @GetMapping("/page")
  public Page<Models.Line> page(@ParameterObject Pageable pageable) {
    return new PageImpl<>(List.of(LINE), pageable, 11);
  }

  @GetMapping("/unpaged")
  public Page<Models.Line> unpaged() {
    return new PageImpl<>(List.of(LINE));
  }

  @GetMapping("/slice")
  public Slice<Models.Line> slice() {
    return new SliceImpl<>(List.of(LINE), Pageable.ofSize(1), true);
  }

  @GetMapping("/sorted")
  public Bound sorted(Sort sort) {
    return Bound.of(sort.toString());
  }

  @GetMapping("/twoPages")
  public Bound twoPages(@Qualifier("orders") Pageable orders, @Qualifier("lines") Pageable lines) {
    return Bound.of(orders, lines);
  }

  @GetMapping("/bare")
  public Bound bare(String name, Integer count, String[] tags) {
    return Bound.of(name, count, tags);
  }

  @GetMapping("/bareFilter")
  public Bound bareFilter(ParameterApi.Filter filter) {
    return Bound.of(filter);
  }

  @PostMapping(value = "/titled", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
  public Bound titled(@RequestParam String title, @RequestParam MultipartFile file) {
    return Bound.of(title, file);
  }

  @GetMapping("/download")
  public byte[] download() {
    return new byte[] {0, -1, 2};
  }

  @GetMapping("/resource")
  public ResponseEntity<Resource> resource() {
    return ResponseEntity.ok().contentType(MediaType.APPLICATION_PDF).body(new ByteArrayResource(new byte[] {37, -1}));
  }

  @GetMapping("/flux")
  public Flux<Models.Line> flux() {
    return Flux.just(LINE, LINE);
  }

  @GetMapping(value = "/lines", produces = MediaType.APPLICATION_NDJSON_VALUE)
  public Flux<Models.Line> lines() {
    return Flux.just(LINE, LINE);
  }

  @GetMapping("/events")
  public Flux<ServerSentEvent<Models.Line>> events() {
    return Flux.just(ServerSentEvent.builder(LINE).id("1").event("line").build());
  }

  @GetMapping(value = "/words", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
  public Flux<String> words() {
    return Flux.just("a b", "c");
  }

  @GetMapping("/emitter")
  public SseEmitter emitter() throws IOException {
    SseEmitter emitter = new SseEmitter();
    emitter.send("one");
    emitter.complete();
    return emitter;
  }

  @GetMapping("/draftQuery")
  public Bound draftQuery(Models.Draft draft) {
    return Bound.of(draft);
  }
}
