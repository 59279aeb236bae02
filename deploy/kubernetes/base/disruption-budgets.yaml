apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: zeroprint-query-builder}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: query-builder}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: zeroprint-prober}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: prober}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: zeroprint-embedding}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: embedding}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: zeroprint-jacobian}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: jacobian}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: zeroprint-verdict}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: verdict}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {name: zeroprint-console}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/component: console}
