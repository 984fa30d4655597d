apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: crossdock
spec:
  template:
    spec:
      containers:
        - name: node
          env:
            # On the pod's loopback only, since pbm asks for no password.
            - { name: CROSSDOCK_PBM_PORT, value: "9110" }
        - name: pbm
          image: petabridge/pbm:latest
          # The image's own command ignores SIGTERM, and would hold every pod for its whole grace period.
          command: [sh, -c, "trap exit TERM; sleep infinity & wait"]
          resources:
            requests: { cpu: 10m, memory: 64Mi }
            limits: { memory: 256Mi }
          securityContext:
            # The image keeps pbm in root's home folder.
            runAsNonRoot: false
            runAsUser: 0
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
