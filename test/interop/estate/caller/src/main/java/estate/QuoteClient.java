package estate;

import org.springframework.cloud.openfeign.FallbackFactory;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.*;

/** Calls the service `quotes`, which tests and the example write in Node. */
@FeignClient(name = "quotes", fallbackFactory = QuoteClient.NoQuote.class)
public interface QuoteClient {
  record Quote(String text) {}

  @GetMapping("/quotes/{product}")
  Quote quote(@PathVariable String product);

  /** It names the failure, so that a test can tell a missing instance from a broken one. */
  @Component
  class NoQuote implements FallbackFactory<QuoteClient> {
    public QuoteClient create(Throwable cause) {
      return product -> new Quote("no quote: " + NestedExceptionUtils.getMostSpecificCause(cause).getClass().getSimpleName());
    }
  }
}
