apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: zeroprint
labels:
  - pairs: {app.kubernetes.io/name: zeroprint}
    includeSelectors: true
resources:
  - namespace.yaml
  - deployments.yaml
  - console.yaml
  - models.yaml
  - disruption-budgets.yaml
  - network-policies.yaml
patches:
  - path: every-service.yaml
    target: {kind: Deployment}
configMapGenerator:
  - name: zeroprint
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka.kafka.svc:9092
      - ZEROPRINT_REDIS_URL=redis://redis.redis.svc:6379
