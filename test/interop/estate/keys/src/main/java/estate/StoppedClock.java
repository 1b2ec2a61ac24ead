package estate;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.core.registry.EntryAddedEvent;
import io.github.resilience4j.core.registry.EntryRemovedEvent;
import io.github.resilience4j.core.registry.EntryReplacedEvent;
import io.github.resilience4j.core.registry.RegistryEventConsumer;
import java.lang.reflect.Field;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.springframework.util.ReflectionUtils;

/** The time of all circuits. It moves only when a test says so, and so no test races it. */
class StoppedClock extends Clock {
  static final StoppedClock INSTANCE = new StoppedClock();

  private final AtomicLong millis = new AtomicLong();

  void pass(long time) {
    millis.addAndGet(time);
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(millis.get());
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return this;
  }

  /** No key sets a circuit's clock, so it is replaced by reflection. */
  RegistryEventConsumer<CircuitBreaker> forCircuits() {
    return new RegistryEventConsumer<>() {
      @Override
      public void onEntryAddedEvent(EntryAddedEvent<CircuitBreaker> event) {
        CircuitBreaker circuit = event.getAddedEntry();
        Function<Clock, Long> nanoseconds = clock -> clock.millis() * 1_000_000;
        set(circuit, "currentTimestampFunction", nanoseconds);
        set(circuit, "clock", INSTANCE);
        set(circuit.getCircuitBreakerConfig(), "clock", INSTANCE);
        // Its first window was made with the real clock.
        circuit.reset();
      }

      @Override
      public void onEntryRemovedEvent(EntryRemovedEvent<CircuitBreaker> event) {}

      @Override
      public void onEntryReplacedEvent(EntryReplacedEvent<CircuitBreaker> event) {}
    };
  }

  /** Which object has the field depends on the version of Resilience4j. */
  private static void set(Object target, String name, Object value) {
    Field field = ReflectionUtils.findField(target.getClass(), name);
    if (field == null) return;
    field.setAccessible(true);
    ReflectionUtils.setField(field, target, value);
  }
}
