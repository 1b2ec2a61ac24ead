package estate;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.*;

/** Repeats the benchmark's GET for as long as it is told, checks each reply, and says what that cost. */
@RestController
public class Benchmark {
  /** `cpu` is that of all threads in µs per call, and `rate` is in calls per second. */
  public record Slice(double cpu, double rate, long calls, Set<Integer> instances) {}

  private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
  /** The threads are kept between slices, so that no slice pays for starting them. */
  private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  });
  private final AtomicLong lastId = new AtomicLong();
  private final UserClient users;

  Benchmark(UserClient users) {
    this.users = users;
  }

  @PostMapping("/benchmark")
  public Slice run(@RequestParam long millis, @RequestParam int concurrency, @RequestParam String q) throws Exception {
    long firstId = lastId.get(), start = System.nanoTime(), cpuBefore = system.getProcessCpuTime();
    Callable<Set<Integer>> caller = () -> callUntil(start + millis * 1_000_000, q);
    Set<Integer> instances = new TreeSet<>();
    for (var seen : threads.invokeAll(Collections.nCopies(concurrency, caller))) instances.addAll(seen.get());
    long cpu = system.getProcessCpuTime() - cpuBefore, calls = lastId.get() - firstId;
    return new Slice(cpu / 1e3 / calls, calls * 1e9 / (System.nanoTime() - start), calls, instances);
  }

  /** Gives the instances that answered. */
  private Set<Integer> callUntil(long end, String q) {
    Set<Integer> instances = new HashSet<>();
    do {
      long id = lastId.incrementAndGet();
      UserClient.User user = users.find(id, q);
      if (user.id() != id || !q.equals(user.echo())) throw new IllegalStateException("Call " + id + " got " + user);
      instances.add(user.instance());
    } while (System.nanoTime() - end < 0);
    return instances;
  }

  @ExceptionHandler
  ResponseEntity<String> failed(ExecutionException error) {
    return ResponseEntity.internalServerError().body(error.getCause() + "; cause: " + error.getCause().getCause());
  }
}
