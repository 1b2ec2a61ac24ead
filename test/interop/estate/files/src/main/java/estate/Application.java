package estate;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.cloud.autoconfigure.RefreshAutoConfiguration;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** One start of Spring Boot, under variables of its own. */
class Application {
  private static final String VARIABLES = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
  /** These sources hold no key of a file, or only a copy. */
  private static final Set<String> NOT_OF_THE_CASE =
      Set.of(VARIABLES, "systemProperties", "applicationInfo", "decrypted", "springCloudClientHostInfo", "springCloudDefaultProperties");

  /** Two keys of a Feign block, as an example of what is bound to objects. */
  public static class Block {
    private Integer readTimeout;
    private Map<String, List<String>> defaultRequestHeaders = new TreeMap<>();

    public Integer getReadTimeout() { return readTimeout; }
    public void setReadTimeout(Integer readTimeout) { this.readTimeout = readTimeout; }
    public Map<String, List<String>> getDefaultRequestHeaders() { return defaultRequestHeaders; }
  }

  private record Variables(Map<String, Object> values) implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {
    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
      event.getEnvironment().getPropertySources().replace(VARIABLES, new SystemEnvironmentPropertySource(VARIABLES, values));
    }

    @Override
    public int getOrder() {
      return HIGHEST_PRECEDENCE;
    }
  }

  private final ConfigurableApplicationContext context;

  Application(Map<String, Object> variables) {
    var application = new SpringApplication(RefreshAutoConfiguration.class);
    application.setWebApplicationType(WebApplicationType.NONE);
    application.setBannerMode(Banner.Mode.OFF);
    application.setRegisterShutdownHook(false);
    application.addListeners(new Variables(variables));
    context = application.run();
  }

  void refresh() {
    context.getBean(ContextRefresher.class).refresh();
  }

  void close() {
    context.close();
    if (context.getParent() instanceof ConfigurableApplicationContext bootstrap) bootstrap.close();
  }

  Map<String, Object> settings(List<String> furtherKeys) {
    var environment = context.getEnvironment();
    var values = new TreeMap<String, Object>();
    for (var source : environment.getPropertySources()) {
      if (NOT_OF_THE_CASE.contains(source.getName()) || !(source instanceof EnumerablePropertySource<?> keys)) continue;
      for (var key : keys.getPropertyNames()) values.put(key, valueOf(key));
    }
    for (var key : furtherKeys) if (environment.containsProperty(key)) values.put(key, valueOf(key));
    var blocks = Binder.get(environment).bind("spring.cloud.openfeign.client.config", Bindable.mapOf(String.class, Block.class));
    var block = blocks.orElse(Map.of()).getOrDefault("default", new Block());
    block.defaultRequestHeaders.values().removeIf(List::isEmpty);
    var settings = new TreeMap<String, Object>(Map.of("values", values, "headers", block.defaultRequestHeaders));
    settings.put("readTimeout", block.readTimeout);
    return settings;
  }

  /** Gives null if a placeholder in the value cannot be filled. */
  private String valueOf(String key) {
    try {
      return context.getEnvironment().getProperty(key);
    } catch (IllegalArgumentException unfilled) {
      return null;
    }
  }
}
