package estate;

import com.fasterxml.jackson.annotation.*;
import java.math.*;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;
import org.springframework.web.bind.annotation.*;

/** Writes and reads values with a mapper that the query sets up. */
@RestController
@RequestMapping(path = "/jackson", produces = "application/json")
public class JacksonService {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({@JsonSubTypes.Type(value = Card.class, name = "card"), @JsonSubTypes.Type(value = Cash.class, name = "cash")})
  interface Payment {}

  public static class Card implements Payment {
    public long cardNumber = 9007199254740993L;
    public boolean equals(Object other) { return other instanceof Card card && card.cardNumber == cardNumber; }
  }

  public static class Cash implements Payment {
    public BigDecimal changeDue = new BigDecimal("0.50");
    public boolean equals(Object other) { return other instanceof Cash cash && cash.changeDue.equals(changeDue); }
  }

  /** Its fields start empty, so that one which a body lacks makes it unequal. */
  public static class Order {
    public Long orderId;
    public BigInteger theWWWSerial2B;
    public Date placedAt;
    @JsonFormat(pattern = "yyyy-MM-dd", timezone = "UTC") public Date dueOn;
    public byte[] rawLabel;
    public Map<String, BigDecimal> unitPrices;
    public Set<Long> tagIDs;
    public List<Payment> payments;
    public List<Order> subOrders;

    List<Object> parts() {
      return Arrays.asList(orderId, theWWWSerial2B, placedAt, dueOn, Arrays.toString(rawLabel), unitPrices, tagIDs, payments, subOrders);
    }
    public boolean equals(Object other) { return other instanceof Order order && order.parts().equals(parts()); }
  }

  public static class Result<T> {
    public int code;
    public T data;
  }

  static Order order() {
    Order order = new Order();
    order.orderId = Long.MAX_VALUE;
    order.theWWWSerial2B = BigInteger.TEN.pow(40).negate();
    order.placedAt = Date.from(Instant.parse("2024-06-30T23:27:11.123Z"));
    order.dueOn = Date.from(Instant.parse("2024-03-05T00:00:00Z"));
    order.rawLabel = new byte[] {-5, -1, 0, 104};
    order.unitPrices = Map.of("big_one", new BigDecimal("12345678901234567.89"), "roundOne", new BigDecimal("10.00"), "e", new BigDecimal("1E+3"));
    order.tagIDs = Set.of(1L, Long.MIN_VALUE);
    order.payments = List.of(new Card(), new Cash());
    order.subOrders = List.of(new Order());
    return order;
  }

  @GetMapping("/order")
  public byte[] write(@RequestParam Map<String, String> query) throws Exception {
    Result<Order> result = new Result<>();
    result.data = order();
    return Mappers.of(query).writeValueAsBytes(result);
  }

  /** Says whether the body is equal to what `write` gives. */
  @PostMapping("/order")
  public boolean isEqual(@RequestParam Map<String, String> query, @RequestBody byte[] body) throws Exception {
    var mapper = Mappers.of(query);
    Result<Order> result = mapper.readValue(body, mapper.getTypeFactory().constructParametricType(Result.class, Order.class));
    return order().equals(result.data);
  }

  /** Each time as java.time writes it, and what java.time reads from that text. */
  @PostMapping("/times")
  public List<?> times(@RequestParam String pattern, @RequestParam String timeZone, @RequestBody long[] times) {
    DateTimeFormatter formatter = DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneId.of(timeZone));
    return Arrays.stream(times)
        .mapToObj(time -> formatter.format(Instant.ofEpochMilli(time)))
        .map(text -> List.of(text, formatter.parse(text, Instant::from).toEpochMilli()))
        .toList();
  }
}
