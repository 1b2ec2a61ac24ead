package estate;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.json.JsonWriter;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.SimpleCommandLinePropertySource;

/**
 * Says what Spring makes of the files in this process's folder. `/start` starts an application under the variables in
 * the request's body, and `/refresh` refreshes that one.
 */
public class Main {
  private static Application application;

  public static void main(String[] args) throws IOException {
    // Where a case names no server, Spring asks localhost:8888. Without names it finds nothing there.
    System.setProperty("jdk.net.hosts.file", "none");
    // Config Server's client is on the class path, but most cases do not use it.
    System.setProperty("spring.cloud.config.import-check.enabled", "false");
    // A case's keys for logging must not act.
    System.setProperty("org.springframework.boot.logging.LoggingSystem", "none");
    var keys = new SimpleCommandLinePropertySource(args);
    var address = new InetSocketAddress(keys.getProperty("server.address"), Integer.parseInt(keys.getProperty("server.port")));
    var server = HttpServer.create(address, 0);
    server.createContext("/", Main::answer);
    server.start();
  }

  @SuppressWarnings("unchecked")
  private static void answer(HttpExchange exchange) throws IOException {
    var body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    var question = JsonParserFactory.getJsonParser().parseMap(body);
    Map<String, Object> verdict;
    try {
      if (exchange.getRequestURI().getPath().equals("/refresh")) {
        application.refresh();
      } else {
        if (application != null) application.close();
        application = new Application((Map<String, Object>) question.get("variables"));
      }
      verdict = application.settings((List<String>) question.get("keys"));
    } catch (RuntimeException error) {
      verdict = Map.of("refusal", NestedExceptionUtils.getMostSpecificCause(error).toString());
    }
    var reply = JsonWriter.standard().writeToString(verdict).getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(200, reply.length);
    try (var out = exchange.getResponseBody()) {
      out.write(reply);
    }
  }
}
