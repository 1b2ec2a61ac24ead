# And this one only to the service `quotes`.
quotes.currency: EUR

spring.cloud.openfeign.client.config.provider:
  logger-level: basic
  read-timeout: 15000
