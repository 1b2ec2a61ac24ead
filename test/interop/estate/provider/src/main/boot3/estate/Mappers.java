package estate;

import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.text.SimpleDateFormat;
import java.util.*;

/** Sets up Jackson 2, which Boot 3 uses. */
class Mappers {
  static ObjectMapper of(Map<String, String> query) throws Exception {
    String format = query.getOrDefault("dateFormat", "iso");
    var builder = JsonMapper.builder().configure(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, format.equals("millis"));
    if (format.contains("y")) builder.defaultDateFormat(new SimpleDateFormat(format, Locale.US));
    if (query.containsKey("timeZone")) builder.defaultTimeZone(TimeZone.getTimeZone(query.get("timeZone")));
    if (query.containsKey("strategy"))
      builder.propertyNamingStrategy((PropertyNamingStrategy) PropertyNamingStrategies.class.getField(query.get("strategy")).get(null));
    return builder.build();
  }
}
