export { dashboard, type Dashboard, type DashboardOptions, type AnyRequest } from './dashboard';
