import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.*;
import com.sun.net.httpserver.*;
import java.math.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.text.SimpleDateFormat;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;

/** GET /order writes a value with Jackson, and POST /order says whether the body is equal to it. The query sets the mapper up. */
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
    // Debian's Jackson 2.14 cannot read a long of 19 digits, not even its own.
    order.orderId = 922337203685477581L;
    order.theWWWSerial2B = BigInteger.TEN.pow(40).negate();
    order.placedAt = Date.from(Instant.parse("2024-06-30T23:27:11.123Z"));
    order.dueOn = Date.from(Instant.parse("2024-03-05T00:00:00Z"));
    order.rawLabel = new byte[] {-5, -1, 0, 104};
    order.unitPrices = Map.of("big_one", new BigDecimal("12345678901234567.89"), "roundOne", new BigDecimal("10.00"), "e", new BigDecimal("1E+3"));
    order.tagIDs = Set.of(1L, -922337203685477583L);
    order.payments = List.of(new Card(), new Cash());
    order.subOrders = List.of(new Order());
    return order;
  }

  static ObjectMapper mapperFor(Map<String, String> query) throws Exception {
    ObjectMapper mapper = new ObjectMapper();
    String format = query.getOrDefault("dateFormat", "iso");
    mapper.configure(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, format.equals("millis"));
    if (format.contains("y")) mapper.setDateFormat(new SimpleDateFormat(format, Locale.US));
    if (query.containsKey("timeZone")) mapper.setTimeZone(TimeZone.getTimeZone(query.get("timeZone")));
    if (query.containsKey("strategy"))
      mapper.setPropertyNamingStrategy((PropertyNamingStrategy) PropertyNamingStrategies.class.getField(query.get("strategy")).get(null));
    return mapper;
  }

  static Object answer(HttpExchange exchange, Map<String, String> query, ObjectMapper mapper) throws Exception {
    if (exchange.getRequestURI().getPath().equals("/times")) {
      // Each time as java.time writes it, and what java.time reads from that text.
      DateTimeFormatter formatter = DateTimeFormatter.ofPattern(query.get("pattern"), Locale.US).withZone(ZoneId.of(query.get("timeZone")));
      return Arrays.stream(mapper.readValue(exchange.getRequestBody(), long[].class))
          .mapToObj(time -> formatter.format(Instant.ofEpochMilli(time)))
          .map(text -> List.of(text, formatter.parse(text, Instant::from).toEpochMilli()))
          .toList();
    }
    if (exchange.getRequestMethod().equals("POST"))
      return order().equals(mapper.readValue(exchange.getRequestBody(), new TypeReference<Result<Order>>() {}).data);
    Result<Order> result = new Result<>();
    result.data = order();
    return result;
  }

  public static void main(String[] args) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0])), 0);
    server.createContext("/", exchange -> {
      Map<String, String> query = new HashMap<>();
      for (String pair : Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&")) {
        String[] sides = pair.split("=");
        if (sides.length == 2) query.put(sides[0], URLDecoder.decode(sides[1], StandardCharsets.UTF_8));
      }
      int status = 200;
      byte[] body;
      try {
        ObjectMapper mapper = mapperFor(query);
        body = mapper.writeValueAsBytes(answer(exchange, query, mapper));
      } catch (Exception error) {
        status = 400;
        body = error.toString().getBytes(StandardCharsets.UTF_8);
      }
      exchange.getResponseHeaders().set("content-type", status == 200 ? "application/json" : "text/plain");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
      exchange.close();
    });
    server.start();
  }
}
