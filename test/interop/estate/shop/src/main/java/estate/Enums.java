package estate;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Map;
import lombok.Getter;
import lombok.RequiredArgsConstructor;

/** Enums in each of the ways in which teams give them a JSON form. */
public interface Enums {
  enum Color { RED, DARK_BLUE }

  enum Tier {
    GOLD("Gold tier"),
    BASIC("Basic tier");

    private final String text;

    Tier(String text) {
      this.text = text;
    }

    @Override
    public String toString() {
      return text;
    }
  }

  enum Speed {
    SLOW,
    FAST;

    @Override
    public String toString() {
      return name().toLowerCase();
    }
  }

  @RequiredArgsConstructor
  enum State {
    OPEN(10),
    PAID(20);

    @JsonValue @Getter private final int code;
  }

  enum Channel {
    @JsonProperty("e-mail") EMAIL,
    @JsonProperty("text") SMS
  }

  @JsonFormat(shape = JsonFormat.Shape.NUMBER)
  enum Level { LOW, HIGH }

  @Getter
  @RequiredArgsConstructor
  @JsonFormat(shape = JsonFormat.Shape.OBJECT)
  enum Unit {
    KILO("kg", 1000);

    private final String sign;
    private final int grams;
  }

  record Choices(Color color, Tier tier, Speed speed, State state, Channel channel, Level level, Map<Color, Integer> counts) {}
}
