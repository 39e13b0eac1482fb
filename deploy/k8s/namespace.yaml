apiVersion: v1
kind: Namespace
metadata:
  name: stride
  labels:
    pod-security.kubernetes.io/enforce: restricted
