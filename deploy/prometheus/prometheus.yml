# For Compose. Every service's name resolves to all its replicas.
global:
  scrape_interval: 15s
  evaluation_interval: 15s
rule_files:
  - alerts.yml
scrape_configs:
  - job_name: zeroprint
    metrics_path: /q/metrics
    dns_sd_configs:
      - names: [query-builder, prober, embedding, jacobian, verdict, console]
        type: A
        port: 8080
