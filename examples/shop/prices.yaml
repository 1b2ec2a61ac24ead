openapi: 3.0.3
info: { title: Prices, version: '1' }
paths:
  /prices/{id}:
    get:
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200':
          description: The price of a product.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Price' }
components:
  schemas:
    Price:
      required: [cents]
      properties:
        cents: { type: integer }
        currency: { type: string }
