apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: stride-output
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 5Gi
---
apiVersion: batch/v1
kind: Job
metadata:
  name: stride-regions
spec:
  backoffLimit: 10
  template:
    metadata:
      labels:
        app: stride-submitter
    spec:
      restartPolicy: OnFailure
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: submitter
          image: stride
          args:
            - --config=run_regions_default.xml
            - --override=output_prefix=/output/regions/
            - --override=checkpoint_interval=20
            # After a restart, go on from the last checkpoint on the volume.
            - --resume
            - --cluster=stride-workers:2552
            - --min-nodes=2
            - --listen=$(POD_IP):2552
            - --tls-cert=/tls/tls.crt
            - --tls-key=/tls/tls.key
            - --tls-ca=/tls/ca.crt
          env:
            - name: POD_IP
              valueFrom:
                fieldRef:
                  fieldPath: status.podIP
            - name: DOTNET_EnableDiagnostics
              value: "0"
          resources:
            requests:
              cpu: 500m
              memory: 1Gi
            limits:
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tls
              mountPath: /tls
              readOnly: true
            - name: output
              mountPath: /output
      volumes:
        - name: tls
          secret:
            secretName: stride-tls
        - name: output
          persistentVolumeClaim:
            claimName: stride-output
