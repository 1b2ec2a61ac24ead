package estate;

import java.text.SimpleDateFormat;
import java.util.*;
import tools.jackson.databind.*;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Sets up Jackson 3, which Boot 4 uses. */
class Mappers {
  static ObjectMapper of(Map<String, String> query) throws Exception {
    String format = query.getOrDefault("dateFormat", "iso");
    var builder = JsonMapper.builder().configure(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS, format.equals("millis"));
    if (format.contains("y")) builder.defaultDateFormat(new SimpleDateFormat(format, Locale.US));
    if (query.containsKey("timeZone")) builder.defaultTimeZone(TimeZone.getTimeZone(query.get("timeZone")));
    if (query.containsKey("strategy"))
      builder.propertyNamingStrategy((PropertyNamingStrategy) PropertyNamingStrategies.class.getField(query.get("strategy")).get(null));
    return builder.build();
  }
}
