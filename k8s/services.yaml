apiVersion: v1
kind: Service
metadata:
  name: crossdock-nodes
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app: crossdock
  ports:
    - { name: remoting, port: 4053, targetPort: remoting }
---
# The API and the dashboard, on the nodes that are ready.
apiVersion: v1
kind: Service
metadata:
  name: crossdock
spec:
  selector:
    app: crossdock
  ports:
    - { name: http, port: 8080, targetPort: http }
