apiVersion: v1
kind: Service
metadata:
  name: zeroprint-console
spec:
  selector: {app.kubernetes.io/component: console}
  ports:
    - {name: http, port: 80, targetPort: http}
