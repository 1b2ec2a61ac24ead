package estate;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.ImportHttpServices;

/** Spring's own kind of declared client, for the cases that configure its group. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty("spring.http.serviceclient.depot.base-url")
@ImportHttpServices(group = "depot", types = ServiceClients.DepotClient.class)
public class ServiceClients {
  public interface DepotClient {
    @GetExchange("/get/{reply}")
    String get(@PathVariable String reply);

    @GetExchange("/cookie/{reply}")
    String cookie(@PathVariable String reply, @RequestHeader("Cookie") String cookie);
  }
}
