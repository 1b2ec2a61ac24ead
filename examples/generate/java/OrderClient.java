package shop;

import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.web.bind.annotation.*;

/** Takes orders. */
@FeignClient(name = "orders", path = "/orders")
public interface OrderClient {
  /** Finds one order by its id. */
  @GetMapping("/{id}")
  Order find(@PathVariable Long id);

  @PostMapping
  Order place(@RequestBody Order order);
}
