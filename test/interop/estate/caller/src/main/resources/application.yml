spring.application.name: caller
spring.cloud.openfeign.circuitbreaker.enabled: true
# With retries, a service that has no instance is called by its name, as if that were a host.
spring.cloud.loadbalancer.retry.enabled: false
# The default of 1 s is too short for a first call on a busy machine.
resilience4j.timelimiter.configs.default.timeout-duration: 20s
# Otherwise it would ask localhost:8761. `inEureka` in estate.ts switches it on.
eureka.client.enabled: false
