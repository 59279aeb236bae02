groups:
  - name: zeroprint
    rules:
      - alert: ZeroPrintServiceMissing
        expr: >-
          (count(count by (name) (zeroprint_service)) or vector(0)) < 6
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: 'One of the six services has no replica that answers.'
          runbook: docs/operations.md#zeroprintservicemissing
      - alert: ZeroPrintAuditsFailing
        expr: >-
          sum(increase(zeroprint_audits_total{outcome="FAILED"}[30m])) >= 5
          and sum(increase(zeroprint_audits_total{outcome="FAILED"}[30m])) / sum(increase(zeroprint_audits_total[30m])) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: 'More than a quarter of the audits fail.'
          runbook: docs/operations.md#zeroprintauditsfailing
      - alert: ZeroPrintConsumerLag
        expr: >-
          sum by (topic) (kafka_consumer_fetch_manager_records_lag{topic=~"audit-requests|queries|responses|embeddings|jacobians"} >= 0) > 5000
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: 'Messages pile up on {{ $labels.topic }}.'
          runbook: docs/operations.md#zeroprintconsumerlag
      - alert: ZeroPrintDeadLetters
        expr: >-
          sum by (topic) (increase(zeroprint_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: 'Messages from {{ $labels.topic }} could not be handled.'
          runbook: docs/operations.md#zeroprintdeadletters
      - alert: ZeroPrintProviderErrors
        expr: >-
          sum by (api) (rate(zeroprint_prober_requests_total{result!="reply"}[10m]))
          / sum by (api) (rate(zeroprint_prober_requests_total[10m])) > 0.5
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: 'Most requests to {{ $labels.api }} endpoints fail.'
          runbook: docs/operations.md#zeroprintprovidererrors
      - alert: ZeroPrintEmbeddersDiffer
        expr: >-
          count(count by (embedder) (zeroprint_embedding_model)) > 1
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: 'The embedding replicas run different models.'
          runbook: docs/operations.md#zeroprintembeddersdiffer
