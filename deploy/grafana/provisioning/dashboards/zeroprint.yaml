apiVersion: 1
providers:
  - name: ZeroPrint
    folder: ZeroPrint
    type: file
    options: {path: /etc/grafana/dashboards}
