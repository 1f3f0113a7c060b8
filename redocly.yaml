extends: [recommended-strict]
telemetry: off
rules:
  # The project has chosen no licence.
  info-license: off
  # JobState is the data of server-sent events, which OpenAPI 3.1 cannot refer to.
  no-unused-components: off
  # A job's options stay a union while it has one method, so that a second changes no generated type.
  no-illogical-composition-keywords: off
