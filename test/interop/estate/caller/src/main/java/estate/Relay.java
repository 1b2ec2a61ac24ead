package estate;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.cloud.client.discovery.DiscoveryClient;
import org.springframework.web.bind.annotation.*;

/** Lets a test make a call through OpenFeign, and see the instances that Spring knows. */
@RestController
public class Relay {
  public record Instance(String id, URI url, Map<String, String> metadata) {}

  private final QuoteClient quotes;
  private final DiscoveryClient discovery;

  Relay(QuoteClient quotes, DiscoveryClient discovery) {
    this.quotes = quotes;
    this.discovery = discovery;
  }

  @GetMapping("/quotes/{product}")
  public QuoteClient.Quote quote(@PathVariable String product) {
    return quotes.quote(product);
  }

  @GetMapping("/instances/{service}")
  public List<Instance> instances(@PathVariable String service) {
    return discovery.getInstances(service).stream()
        .map(each -> new Instance(each.getInstanceId(), each.getUri(), each.getMetadata()))
        .toList();
  }
}
