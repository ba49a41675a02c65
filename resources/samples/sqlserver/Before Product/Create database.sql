IF DB_ID('{{Database}}') IS NULL
    CREATE DATABASE [{{Database}}];
