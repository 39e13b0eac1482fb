apiVersion: v1
kind: ServiceAccount
metadata:
  name: stride-worker
---
# Listing the pods of their own namespace is all that workers need to find each other.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: stride-worker
rules:
  - apiGroups: [""]
    resources: [pods]
    verbs: [list]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: stride-worker
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: stride-worker
subjects:
  - kind: ServiceAccount
    name: stride-worker
