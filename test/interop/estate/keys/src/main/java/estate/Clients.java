package estate;

import java.util.Date;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

/** The tests declare the same clients in TypeScript. */
public interface Clients {
  record Order(String orderId, String itemURL, Date placedAt) {}

  interface Routes {
    @GetMapping("/get/{reply}")
    String get(@PathVariable String reply);

    @GetMapping("/query/{reply}")
    String query(@PathVariable String reply, @RequestParam String q);

    @GetMapping("/header/{reply}")
    String header(@PathVariable String reply, @RequestHeader("X-Tag") String tag);

    @GetMapping("/cookie/{reply}")
    String cookie(@PathVariable String reply, @RequestHeader("Cookie") String cookie);

    @PostMapping(path = "/post/{reply}", consumes = "text/xml")
    String post(@PathVariable String reply, @RequestBody String text);

    @PutMapping(path = "/put/{reply}", consumes = "text/plain")
    String put(@PathVariable String reply, @RequestBody String text);

    @PostMapping(path = "/order/{reply}", consumes = "application/json")
    String order(@PathVariable String reply, @RequestBody Order order);
  }

  @FeignClient("stock")
  interface StockClient extends Routes {}

  @FeignClient(name = "stock", contextId = "shelf")
  interface ShelfClient extends Routes {}

  @FeignClient(name = "price", url = "${estate.url:}")
  interface PriceClient extends Routes {}
}
