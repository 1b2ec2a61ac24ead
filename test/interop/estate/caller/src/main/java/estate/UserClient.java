package estate;

import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.web.bind.annotation.*;

/** Calls the benchmark's servers. It has no fallback, so a failed call ends the run. */
@FeignClient("users")
public interface UserClient {
  /** Only the fields that are checked. Jackson skips the others. */
  record User(long id, String echo, int instance) {}

  @GetMapping("/users/{id}")
  User find(@PathVariable long id, @RequestParam String q);
}
