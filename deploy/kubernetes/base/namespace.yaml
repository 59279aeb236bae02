apiVersion: v1
kind: Namespace
metadata:
  name: zeroprint
  labels:
    pod-security.kubernetes.io/enforce: restricted
