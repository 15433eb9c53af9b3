export interface MerchantModel {
  id: string;
}
