package estate;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.cloud.loadbalancer.core.ServiceInstanceListSupplier;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** No key of Spring's switches hints on, so a case does that with `estate.hints`. */
class Hints {
  @Bean
  @ConditionalOnProperty("estate.hints")
  ServiceInstanceListSupplier hinted(ConfigurableApplicationContext context) {
    return ServiceInstanceListSupplier.builder().withBlockingDiscoveryClient().withHints().build(context);
  }
}
