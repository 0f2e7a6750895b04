# docker compose -f docker/compose.yaml up --build
# The log then shows the address, with a new token at each start.
name: schedlab

services:
  lab:
    image: schedlab
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports:
      - "127.0.0.1:8888:8888"
    volumes:
      - work:/home/jovyan/work
    environment:
      NOTEBOOK_ARGS: --LabApp.default_url=/lab/tree/schedlab/notebooks/00-start-here.ipynb

volumes:
  work:
