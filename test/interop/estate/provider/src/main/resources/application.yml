spring.application.name: provider
# Otherwise it would ask localhost:8761. `inEureka` in estate.ts switches it on.
eureka.client.enabled: false
