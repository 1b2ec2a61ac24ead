package estate;

import java.time.OffsetDateTime;
import java.util.*;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.multipart.MultipartFile;

/** A Spring MVC service that answers with the values that Spring bound. */
@RestController
public class EchoService {
  public static class Address {
    private String city;
    public String getCity() { return city; }
    public void setCity(String city) { this.city = city; }
  }

  public static class Filter {
    private final Address address = new Address();
    private final List<Address> stops = new ArrayList<>();
    private final Map<String, String> labels = new HashMap<>();
    private List<String> tags;
    public Address getAddress() { return address; }
    public List<Address> getStops() { return stops; }
    public Map<String, String> getLabels() { return labels; }
    public List<String> getTags() { return tags; }
    public void setTags(List<String> tags) { this.tags = tags; }
  }

  public static class Order {
    public long id;
    public Date placedAt;
    public byte[] signature;
    public String note;
  }

  @GetMapping("/path/{value}")
  public List<String> path(@PathVariable("value") String value) { return List.of(value); }

  @RequestMapping("/value")
  public List<String> value(@RequestParam("q") String q) { return List.of(q); }

  @GetMapping("/typed")
  public List<Object> typed(
      @RequestParam("ids") List<Long> ids,
      @RequestParam("since") @DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME) OffsetDateTime since,
      @RequestHeader("X-Count") int count,
      @CookieValue("name") String name) {
    return List.of(ids, since.toInstant().toEpochMilli(), count, name);
  }

  @RequestMapping("/filter")
  public Filter filter(Filter filter) { return filter; }

  @PostMapping("/order")
  public Order order(@RequestBody Order order) {
    order.id++;
    return order;
  }

  @PostMapping("/upload")
  public List<Object> upload(
      @RequestPart("file") MultipartFile file, @RequestPart("order") Order order, @RequestParam("note") String note)
      throws Exception {
    return List.of(file.getOriginalFilename(), file.getContentType(), file.getBytes(), order.id, note);
  }

  @GetMapping("/greeting")
  public String greeting() { return "grüß"; }
}
