export interface Order {
  id: number;
  placedAt: Date;
}

export interface Shipment {
  carrier: string;
}

export interface OrderPage {
  orders: Order[];
  next?: string;
}

/** The orders endpoint, called with `?expand=shipment`. */
export type ShippedOrders = Order[] & Shipment[];

export type ExpandedPage = OrderPage & { orders: Shipment[] };

export const firstCarrier = (orders: ShippedOrders) => orders[0]?.carrier;
