package estate;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;

/** A loopback port whose queue is full, so that connecting to it hangs. A server in Node always accepts. */
class StuckPort {
  private static final List<Closeable> KEPT = new ArrayList<>();

  static int open() throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    KEPT.add(server);
    while (true) {
      Socket socket = new Socket();
      try {
        socket.connect(server.getLocalSocketAddress(), 500);
        KEPT.add(socket);
      } catch (SocketTimeoutException full) {
        return server.getLocalPort();
      }
    }
  }
}
