# Config Server gives this file to every service.
eureka:
  client:
    service-url.defaultZone: ${EUREKA_URL}
    registry-fetch-interval-seconds: 1
  instance:
    ip-address: 127.0.0.1
    prefer-ip-address: true
