package estate;

import io.github.resilience4j.bulkhead.BulkheadRegistry;
import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import io.github.resilience4j.ratelimiter.RateLimiterRegistry;
import io.github.resilience4j.retry.RetryRegistry;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Date;
import java.util.concurrent.Callable;
import org.springframework.context.ApplicationContext;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Calls a client's method by its name. */
@Component
record Calls(ApplicationContext context) {
  Object make(String client, String name, String reply, String text) throws Exception {
    String holder = client.equals("depot") ? "ServiceClients" : "Clients";
    Class<?> type = Class.forName("estate." + holder + "$" + StringUtils.capitalize(client) + "Client");
    Method method = Arrays.stream(type.getMethods()).filter(each -> each.getName().equals(name)).findAny().get();
    Object second = name.equals("order") ? new Clients.Order("7", "u", new Date(Long.parseLong(text))) : text;
    Object[] args = Arrays.copyOf(new Object[] {reply, second}, method.getParameterCount());
    Object bean = context.getBean(type);
    return annotated(client, () -> {
      try {
        return method.invoke(bean, args);
      } catch (InvocationTargetException error) {
        throw (Exception) error.getCause();
      }
    });
  }

  /**
   * With `estate.annotation=retry`, does what `@Retry(name = client)` does, and likewise for the other annotations.
   * Their aspects would make every start several times slower.
   */
  private Object annotated(String name, Callable<Object> call) throws Exception {
    return switch (context.getEnvironment().getProperty("estate.annotation", "")) {
      case "retry" -> context.getBean(RetryRegistry.class).retry(name).executeCallable(call);
      case "ratelimiter" -> context.getBean(RateLimiterRegistry.class).rateLimiter(name).executeCallable(call);
      case "bulkhead" -> context.getBean(BulkheadRegistry.class).bulkhead(name).executeCallable(call);
      case "circuitbreaker" -> context.getBean(CircuitBreakerRegistry.class).circuitBreaker(name).executeCallable(call);
      default -> call.call();
    };
  }
}
