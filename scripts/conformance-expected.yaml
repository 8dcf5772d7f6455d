# The conformance checks that must fail, as scenario:check. Any other failure, or a pass here, fails the run.

- reason: The server does not declare the prompts capability.
  checks:
    - caching:sep-2549-prompts-list-caching-hints
    - input-required-result-non-tool-request:sep-2322-non-tool-incomplete
    - prompts-get-embedded-resource:prompts-get-embedded-resource
    - prompts-get-simple:prompts-get-simple
    - prompts-get-with-args:prompts-get-with-args
    - prompts-get-with-image:prompts-get-with-image
    - prompts-list:prompts-list

- reason: The server does not declare the completions capability.
  checks:
    - completion-complete:completion-complete

- reason: The server does not declare the logging capability.
  checks:
    - logging-set-level:logging-set-level
    - tools-call-with-logging:tools-call-with-logging

- reason: The server does not declare resources.subscribe.
  checks:
    - resources-subscribe:resources-subscribe
    - resources-unsubscribe:resources-unsubscribe

- reason: Reads one of the suite's own test:// resources.
  checks:
    - resources-read-binary:resources-read-binary
    - resources-read-text:resources-read-text
    - resources-templates-read:resources-templates-read

- reason: Needs a fixture tool with x-mcp-header arguments.
  checks:
    - http-custom-header-server-validation:sep-2243-server-decode-base64
    - http-custom-header-server-validation:sep-2243-server-no-xmcp-tool
    - http-custom-header-server-validation:sep-2243-server-reject-invalid-param-chars
    - http-custom-header-server-validation:sep-2243-server-reject-param-mismatch
    - http-custom-header-server-validation:sep-2243-server-validate-param-match

- reason: Calls one of the suite's own test_input_required_result_* tools.
  checks:
    - input-required-result-basic-elicitation:sep-2322-elicitation-incomplete
    - input-required-result-basic-list-roots:sep-2322-list-roots-incomplete
    - input-required-result-basic-sampling:sep-2322-sampling-incomplete
    - input-required-result-capability-check:sep-2322-respect-client-capabilities
    - input-required-result-ignore-extra-params:sep-2322-ignore-unexpected-params
    - input-required-result-missing-input-response:sep-2322-missing-response-rerequests
    - input-required-result-multi-round:sep-2322-multi-round-r1
    - input-required-result-multiple-input-requests:sep-2322-multiple-inputs-incomplete
    - input-required-result-request-state:sep-2322-request-state-incomplete
    - input-required-result-result-type:sep-2322-result-type-included
    - input-required-result-tampered-state:sep-2322-reject-tampered-state

- reason: Needs the suite's test_missing_capability, test_streaming_elicitation or test_logging_tool.
  checks:
    - server-stateless:sep-2575-http-server-no-independent-requests-on-stream
    - server-stateless:sep-2575-missing-capability-http-400
    - server-stateless:sep-2575-server-no-log-without-loglevel
    - server-stateless:sep-2575-server-rejects-undeclared-capability

- reason: Needs one of the suite's own tools, such as test_simple_text or json_schema_2020_12_tool.
  checks:
    - elicitation-sep1034-defaults:elicitation-sep1034-general
    - elicitation-sep1330-enums:elicitation-sep1330-general
    - json-schema-2020-12:json-schema-2020-12-tool-found
    - tools-call-audio:tools-call-audio
    - tools-call-elicitation:tools-call-elicitation
    - tools-call-embedded-resource:tools-call-embedded-resource
    - tools-call-error:tools-call-error
    - tools-call-image:tools-call-image
    - tools-call-mixed-content:tools-call-mixed-content
    - tools-call-sampling:tools-call-sampling
    - tools-call-simple-text:tools-call-simple-text
    - tools-call-with-progress:tools-call-with-progress
