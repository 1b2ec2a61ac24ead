package estate;

import java.math.BigDecimal;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.server.ResponseStatusException;

/** Knows what each product costs. */
@RestController
public class Catalog {
  public record Product(String name, BigDecimal price) {}

  private static final Map<String, String> PRICES = Map.of("pen", "1.10", "kettle", "39.00");

  @GetMapping("/products/{name}")
  public Product find(@PathVariable String name) {
    if (!PRICES.containsKey(name)) throw new ResponseStatusException(HttpStatus.NOT_FOUND);
    return new Product(name, new BigDecimal(PRICES.get(name)));
  }
}
