# The embedding replicas download the model once, and share it.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: zeroprint-models
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 2Gi}
