package estate;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.core.registry.RegistryEventConsumer;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cloud.loadbalancer.annotation.LoadBalancerClients;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestTemplate;

/** The application that each case starts. It has only the code without which some keys do nothing. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableFeignClients
@LoadBalancerClients(defaultConfiguration = Hints.class)
public class Application {
  /** LoadBalancer sends its health checks with it. */
  @Bean
  RestTemplate restTemplate() {
    return new RestTemplate();
  }

  @Bean
  RegistryEventConsumer<CircuitBreaker> stoppedClock() {
    return StoppedClock.INSTANCE.forCircuits();
  }
}
