package estate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.SimpleCommandLinePropertySource;

/** Runs one small Spring application after another, and makes the calls that a test asks for. */
public class Main {
  private static volatile ConfigurableApplicationContext application;

  public static void main(String[] args) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    int port = Integer.parseInt(new SimpleCommandLinePropertySource(args).getProperty("server.port"));
    HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/", Main::answer);
    server.start();
  }

  /** The path is a command, and the body has one argument on each line. A failure is a 500 that lists its causes. */
  private static void answer(HttpExchange exchange) throws IOException {
    String[] args = new String(exchange.getRequestBody().readAllBytes(), UTF_8).split("\n", -1);
    StringBuilder reply = new StringBuilder();
    int status = 200;
    try {
      reply.append(obey(exchange.getRequestURI().getPath(), args));
    } catch (Throwable error) {
      status = 500;
      for (Throwable cause = error; cause != null; cause = cause.getCause()) reply.append(cause).append('\n');
    }
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(reply.toString().getBytes(UTF_8));
    exchange.close();
  }

  private static Object obey(String command, String[] args) throws Exception {
    switch (command) {
      case "/start" -> application = start(args[0]);
      case "/stop" -> application.close();
      case "/pass" -> StoppedClock.INSTANCE.pass(Long.parseLong(args[0]));
      case "/stuck" -> {
        return StuckPort.open();
      }
      case "/call" -> {
        return application.getBean(Calls.class).make(args[0], args[1], args[2], args[3]);
      }
      default -> throw new IllegalArgumentException(command);
    }
    return "";
  }

  private static ConfigurableApplicationContext start(String file) {
    return new SpringApplicationBuilder(Application.class)
        .lazyInitialization(true)
        .registerShutdownHook(false)
        .properties("spring.main.banner-mode=off", "logging.level.root=error", "spring.aop.auto=false")
        .run("--spring.config.location=file:" + file);
  }
}
