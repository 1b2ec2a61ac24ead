package estate;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.cloud.openfeign.FeignClientBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.web.bind.annotation.*;

/** Lets the fault run make one call through OpenFeign, and says how it ended. */
@RestController
public class Items {
  public record Item(String id, int port) {}

  public record Outcome(Item item, String error) {}

  public interface ItemClient {
    @GetMapping("/items/{id}")
    Item find(@PathVariable String id);

    @PostMapping("/items/{id}")
    Item save(@PathVariable String id, @RequestBody Map<String, String> item);
  }

  /** Each fault has a service of its own, so the clients are built by name. */
  private final Map<String, ItemClient> clients = new ConcurrentHashMap<>();
  private final FeignClientBuilder builder;

  Items(ApplicationContext context) {
    builder = new FeignClientBuilder(context);
  }

  @PostMapping("/calls/{service}/{method}/{id}")
  public Outcome call(@PathVariable String service, @PathVariable String method, @PathVariable String id) {
    ItemClient items = clients.computeIfAbsent(service, name -> builder.forType(ItemClient.class, name).build());
    try {
      return new Outcome(method.equals("GET") ? items.find(id) : items.save(id, Map.of("id", id)), null);
    } catch (RuntimeException error) {
      return new Outcome(null, NestedExceptionUtils.getMostSpecificCause(error).getClass().getSimpleName());
    }
  }
}
