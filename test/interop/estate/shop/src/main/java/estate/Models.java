package estate;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.Data;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.Value;
import lombok.experimental.Accessors;

/** The classes of JSON bodies. */
public interface Models {
  record Money(BigDecimal amount, BigInteger units, Long id, Double rate, Integer count, Boolean paid) {}

  record Times(
      Instant seenAt,
      OffsetDateTime sentAt,
      ZonedDateTime zonedAt,
      LocalDateTime localAt,
      LocalDate day,
      Date legacyAt,
      Timestamp stampedAt,
      Calendar calendar) {}

  record Spans(LocalTime time, Duration duration, Period period, YearMonth yearMonth, Year year, Month month, DayOfWeek weekday, MonthDay monthDay) {}

  @Data
  class Patterned {
    @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss") private LocalDateTime localAt;
    @JsonFormat(pattern = "dd.MM.yyyy") private LocalDate day;
    @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss") private Date legacyAt;
    @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss", timezone = "Asia/Tokyo") private Date tokyoAt;
    @JsonFormat(pattern = "yyyy-MM-dd HH:mm:ss.S") private Date shortAt;
    @JsonFormat(pattern = "yyyy-MM-dd") private Date legacyDay;
    @JsonFormat(shape = JsonFormat.Shape.NUMBER) private Instant seconds;
    @JsonFormat(shape = JsonFormat.Shape.NUMBER) private Date millis;
    @JsonFormat(shape = JsonFormat.Shape.STRING) private Instant text;
    @JsonFormat(shape = JsonFormat.Shape.ARRAY) private LocalDate listed;
    @JsonFormat(shape = JsonFormat.Shape.NUMBER_INT) private LocalDate epochDay;
    @JsonFormat(shape = JsonFormat.Shape.STRING) private Long id;
    @JsonFormat(shape = JsonFormat.Shape.STRING) private List<Long> ids;
    @JsonFormat(shape = JsonFormat.Shape.NUMBER) private Boolean flag;
    @JsonFormat(shape = JsonFormat.Shape.NUMBER) private Enums.Color color;
    @JsonFormat(shape = JsonFormat.Shape.NUMBER_INT) private Duration wait;
    @JsonFormat(pattern = "yyyy-MM-dd'T'HH:mm:ss'Z'") private Date joined;
    private java.sql.Date sqlDay;
  }

  @Data
  class Node {
    private String pId;
    private String URL;
    private String eTag;
    private String firstName;
    private String userID;
    private BigDecimal vAmount;
    private LocalDate dDay;
    private Boolean isNew;
    @JsonProperty("tail_length") @JsonAlias("tail") private Integer tailLength;
    @JsonIgnore private String secret;
  }

  @Data
  class Flags {
    private boolean isActive;
    private boolean done;
    private int count;
  }

  /** Its accessors are as an IDE writes them. */
  class Bean {
    private String xAxis;
    private String httpURL;

    public String getxAxis() {
      return xAxis;
    }

    public void setxAxis(String xAxis) {
      this.xAxis = xAxis;
    }

    public String getHTTPUrl() {
      return httpURL;
    }

    public void setHTTPUrl(String httpURL) {
      this.httpURL = httpURL;
    }
  }

  record Task(String name, int count, boolean urgent) {}

  @Value
  class Ticket {
    String title;
    long seat;
  }

  @Data
  @Builder
  @NoArgsConstructor
  @AllArgsConstructor
  class Parcel {
    private String label;
    private int grams;
  }

  @Value
  class Draft {
    boolean isNew;
    String pId;
  }

  @Getter
  class Login {
    private final String name;

    @JsonCreator
    Login(@JsonProperty("user") String given) {
      this.name = given;
    }
  }

  @Data
  @Accessors(prefix = "m")
  class Member {
    private String mName;
  }

  record Line(String sku, BigDecimal unitPrice) {}

  record Order(UUID id, List<Line> lines, Map<String, Line> byShelf, Set<String> tags, Optional<String> note, byte[] photo, Character grade) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes({@JsonSubTypes.Type(value = Card.class, name = "card"), @JsonSubTypes.Type(value = Transfer.class, name = "transfer")})
  sealed interface Payment {}

  record Card(String lastDigits, LocalDate validUntil) implements Payment {}

  record Transfer(BigDecimal amount) implements Payment {}

  @Data
  class Address {
    private String city;
    private String zipCode;
  }

  @Data
  class Customer {
    private String name;
    @JsonUnwrapped(prefix = "home_") private Address home;
  }

  @Data
  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
  class Wheel {
    private Long id;
  }

  @Data
  class Car {
    private Wheel front;
    private Wheel rear;
    @JsonIdentityReference(alwaysAsId = true) private Wheel spare;
  }

  record Sized(Enums.Unit unit) {}

  record Result<T>(int code, String message, T data) {}
}
