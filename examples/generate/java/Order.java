package shop;

import java.math.BigDecimal;
import java.time.Instant;

public record Order(Long id, String item, BigDecimal price, Instant placedAt) {}
