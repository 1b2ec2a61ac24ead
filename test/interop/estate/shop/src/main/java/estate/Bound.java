package estate;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.data.domain.Pageable;
import org.springframework.web.multipart.MultipartFile;

/** What Spring has bound. It is told by reflection, so that Jackson has no say in it. */
public record Bound(String text) {
  static Bound of(Object... values) {
    return new Bound(Arrays.stream(values).map(Bound::show).collect(Collectors.joining(" ")));
  }

  private static String show(Object value) {
    try {
      if (value instanceof String text) return "<" + text + ">";
      if (value instanceof Enum<?> constant) return constant.name();
      if (value instanceof Timestamp stamp) return stamp.toInstant().toString();
      if (value instanceof java.sql.Date day) return day.toLocalDate().toString();
      if (value instanceof Date date) return date.toInstant().toString();
      if (value instanceof Calendar calendar) return calendar.toInstant().toString();
      if (value instanceof OffsetDateTime time) return time.toInstant().toString();
      if (value instanceof ZonedDateTime time) return time.toInstant().toString();
      if (value instanceof byte[] bytes) return Arrays.toString(bytes);
      if (value instanceof Object[] items) return show(Arrays.asList(items));
      if (value instanceof Optional<?> optional) return show(optional.orElse(null));
      if (value instanceof Collection<?> items) return items.stream().map(Bound::show).toList().toString();
      if (value instanceof Pageable page) return page.getPageNumber() + "/" + page.getPageSize() + "/" + page.getSort();
      if (value instanceof MultipartFile file) {
        return file.getOriginalFilename() + ":" + new String(file.getBytes(), StandardCharsets.UTF_8);
      }
      Map<String, String> fields = new TreeMap<>();
      if (value instanceof Map<?, ?> map) {
        map.forEach((key, item) -> fields.put(key.toString(), show(item)));
        return fields.toString();
      }
      if (value == null || !value.getClass().getPackageName().equals("estate")) return String.valueOf(value);
      for (Field field : value.getClass().getDeclaredFields()) {
        field.setAccessible(true);
        String shown = Modifier.isStatic(field.getModifiers()) ? "null" : show(field.get(value));
        if (!shown.equals("null")) fields.put(field.getName(), shown);
      }
      return fields.toString();
    } catch (IOException | IllegalAccessException error) {
      throw new IllegalStateException(error);
    }
  }
}
