# All that the service knows by itself. The rest comes from Config Server.
spring:
  application.name: quotes
  config.import: configserver:${CONFIG_URL}
