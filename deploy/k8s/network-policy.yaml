# Only ingress is restricted: the addresses of the API server and of DNS differ from one cluster to the next.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stride-worker
spec:
  podSelector:
    matchLabels:
      app: stride-worker
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app: stride-worker
      ports:
        - port: 2552
        - port: 8558
    - from:
        - podSelector:
            matchLabels:
              app: stride-submitter
      ports:
        - port: 2552
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: monitoring
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: stride-submitter
spec:
  podSelector:
    matchLabels:
      app: stride-submitter
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app: stride-worker
      ports:
        - port: 2552
